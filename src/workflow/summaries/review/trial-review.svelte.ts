import type { Trace } from '../../../models/estimate';
import { messageOf } from '../../../recording/refusal';
import type { Mark } from '../../../storage/records';
import { get } from '../../../storage/tables';
import { reviewWorker } from '../../platform/jobs/review-worker';
import type { Excerpt } from './excerpt';
import { badMarks } from '../../visit/trials/marks';
import type { Span } from './outline';

const SHORTEST_SPAN_S = 0.02;

/** Which part of a trial is on show, and how. */
export class TrialReview {
  excerpt = $state.raw<Excerpt>();
  /** The model's estimates, once replayed. */
  trace = $state.raw<Trace>();
  /** Where the EMG was unusable. */
  badMarks = $state.raw<Mark[]>([]);
  error = $state<string>();
  private filtered = true;
  private span: Span | undefined;

  constructor(private readonly trialId: string) {}

  /** Returns the function that frees the recording. */
  open(): () => void {
    this.draw();
    get('trials', this.trialId)
      .then(badMarks)
      .then(
        (marks) => (this.badMarks = marks),
        (error: unknown) => (this.error = messageOf(error)),
      );
    return () => void reviewWorker.run((api) => api.closeTrial());
  }

  setFiltered(filtered: boolean): void {
    this.filtered = filtered;
    this.draw();
  }

  /** Keeps the span inside the trial. */
  show({ fromS, toS }: Span): void {
    const durationS = this.excerpt?.durationS ?? 0;
    const lengthS = Math.min(Math.max(toS - fromS, SHORTEST_SPAN_S), durationS);
    const startS = Math.min(Math.max((fromS + toS - lengthS) / 2, 0), durationS - lengthS);
    this.span = { fromS: startS, toS: startS + lengthS };
    this.draw();
  }

  /** Multiplies the span's length by `scale`, and moves it by `shift` times its length. */
  move(scale: number, shift = 0): void {
    const { fromS, toS } = this.span ?? { fromS: 0, toS: this.excerpt?.durationS ?? 0 };
    const [middleS, halfS] = [(fromS + toS) / 2 + shift * (toS - fromS), (scale * (toS - fromS)) / 2];
    this.show({ fromS: middleS - halfS, toS: middleS + halfS });
  }

  private draw(): void {
    reviewWorker
      .run((api) => api.excerpt(this.trialId, this.filtered, this.span))
      .then(
        (excerpt) => (this.excerpt = excerpt),
        (error: unknown) => (this.error = messageOf(error)),
      );
  }
}
