import { agreement } from './agreement';
import type { Diagnostic, DiagnosticName } from './findings';
import { calibration, live, scaling } from './speed';
import { step } from './step';

export const DIAGNOSTICS: Record<DiagnosticName, Diagnostic> = {
  step,
  calibration,
  live,
  scaling,
  agreement,
};
