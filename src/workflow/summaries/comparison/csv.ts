import Papa from 'papaparse';
import { taskLabel } from '../../../recording/task';
import { columnsIn } from './columns';
import type { Comparison } from './comparison';

const COLUMNS = columnsIn('N');

export function comparisonCsv({ experiment, options, simulated, rows }: Comparison): string {
  const fields = [
    'experiment',
    'model',
    'preset',
    'task',
    'condition',
    'simulated',
    ...COLUMNS.map(({ field }) => field),
    'problem',
  ];
  const data = rows.map((row) => {
    const figures = COLUMNS.map(({ value }) => value(row)).map(
      (value) => value && Number(value.toPrecision(6)),
    );
    return [
      experiment,
      row.modelId,
      options.preset,
      taskLabel(row.task),
      row.condition,
      simulated,
      ...figures,
      row.problem,
    ];
  });
  // The mark tells a spreadsheet that the text is UTF-8.
  return `\ufeff${Papa.unparse({ fields, data }, { escapeFormulae: /^[=+\-@\t\r]/ })}\r\n`;
}
