import type { ReactNode } from "react";
import type { FieldProps } from "./Field";
import { TextField } from "./TextField";

interface Props extends FieldProps {
  value: number | undefined;
  /** Shows and takes a fraction as per cent, which must lie strictly between 0 and 100. */
  percent?: boolean;
  placeholder?: string;
  onChange(value: number): void;
  /** Given if the field may be left empty. */
  onClear?(): void;
}

export function NumberField({ value, percent, onChange, onClear, ...field }: Props): ReactNode {
  const take = (text: string): string | undefined => {
    const plain = text.replace(/[\s%]/g, "");
    if (!plain && onClear) return void onClear();
    const typed = plain
      ? Number(percent ? `${plain.replace(",", ".")}e-2` : plain.replace(/,(?=\d{3}(?:,|$))/g, ""))
      : NaN;
    if (!Number.isFinite(typed)) return `“${text}” is not a number.`;
    if (percent && !(typed >= 0.01 && typed < 1)) return "Give a percentage of at least 1 and below 100, such as 95.";
    onChange(typed);
    return undefined;
  };
  const shown = value === undefined ? "" : String(percent ? Number((100 * value).toPrecision(12)) : value);
  return <TextField {...field} inputMode="decimal" value={shown} onChange={take} />;
}
