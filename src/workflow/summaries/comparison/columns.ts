import { FORCE_UNITS, type ForceUnit } from '../../../recording/units';
import type { ComparisonRow } from './comparison';

interface Column {
  head: string;
  /** Its name in an exported table, which is in newtons. */
  field: string;
  decimals: number;
  value(row: ComparisonRow): number | undefined;
}

type ForceScore = 'mseN2' | 'rmsErrorN' | 'meanAbsoluteErrorN' | 'meanWidthN';

export function columnsIn(unit: ForceUnit): Column[] {
  const ofForce = (
    score: ForceScore,
    decimalsInN: number,
    power = 1,
  ): Pick<Column, 'decimals' | 'value'> => ({
    decimals: decimalsInN + (unit === 'N' ? 0 : power),
    value: ({ scores }) => scores?.[score] && scores[score] / FORCE_UNITS[unit] ** power,
  });
  return [
    { head: `MSE (${unit}²)`, field: 'mse_N2', ...ofForce('mseN2', 1, 2) },
    { head: `RMS error (${unit})`, field: 'rms_error_N', ...ofForce('rmsErrorN', 2) },
    {
      head: `Mean abs. error (${unit})`,
      field: 'mean_absolute_error_N',
      ...ofForce('meanAbsoluteErrorN', 2),
    },
    { head: 'NRMSE (%)', field: 'nrmse_percent', decimals: 1, value: ({ scores }) => scores?.nrmsePercent },
    { head: 'R²', field: 'r2', decimals: 3, value: ({ scores }) => scores?.r2 },
    { head: 'ρ', field: 'rho', decimals: 3, value: ({ scores }) => scores?.correlation },
    {
      head: 'Coverage (%)',
      field: 'coverage_percent',
      decimals: 1,
      value: ({ scores }) => scores && 100 * scores.coverage,
    },
    { head: `Width (${unit})`, field: 'width_N', ...ofForce('meanWidthN', 1) },
    {
      head: 'Training (s)',
      field: 'training_s',
      decimals: 1,
      value: ({ trainingMs }) => trainingMs && trainingMs / 1000,
    },
    {
      head: 'Prediction (ms)',
      field: 'prediction_ms',
      decimals: 2,
      value: ({ predictionMs }) => predictionMs,
    },
  ];
}
