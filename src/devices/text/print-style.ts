import type { PrintedValue } from './text-line';

/**
 * Text has no checksum, but a line that has lost or gained bytes often breaks the style of those before it: another
 * unit, or other decimals where their number is fixed. A true change goes on, and so costs only its first line.
 */
export class PrintStyle {
  private columns: { unit: string; decimals?: number }[] = [];

  fits(line: PrintedValue[]): boolean {
    let fits = true;
    this.columns = line.map(({ value, unit, decimals }, index) => {
      const before = this.columns.at(index);
      if (Number.isNaN(value)) return before ?? { unit };
      const kept =
        !before || (before.unit === unit && (before.decimals ?? decimals.length) === decimals.length);
      fits &&= kept;
      // Only a fixed format pads with zeros. Python's shortest form of a whole number has just one.
      const padded = /\d0$/.test(decimals);
      return { unit, decimals: padded ? decimals.length : kept ? before?.decimals : undefined };
    });
    return fits;
  }
}
