import clsx from "clsx";
import type { LucideIcon } from "lucide-react";
import { type ReactNode, useId } from "react";
import type { Option } from "./inputs";

interface SegmentsProps<Value extends string> {
  label: string;
  /** An option with an icon shows only that. */
  options: readonly (Option<Value> & { icon?: LucideIcon; checkedClass?: string })[];
  value: Value;
  onChange: (value: Value) => void;
}

/** A few choices side by side, of which one is on. */
export function Segments<Value extends string>(props: SegmentsProps<Value>): ReactNode {
  const { label, options, value, onChange } = props;
  const name = useId();
  return (
    <div role="radiogroup" aria-label={label} className="inline-flex shrink-0 rounded-lg bg-hover p-0.5">
      {options.map((option) => (
        <label
          key={option.value}
          title={option.icon && option.label}
          className={clsx(
            "relative flex h-6 items-center rounded-md px-2 font-medium text-xs outline-accent has-focus-visible:outline-2",
            option.value === value
              ? ["shadow-control", option.checkedClass ?? "bg-surface"]
              : "text-muted has-enabled:hover:text-ink",
          )}
        >
          <input
            type="radio"
            name={name}
            checked={option.value === value}
            disabled={option.disabled}
            onChange={() => onChange(option.value)}
            className="absolute inset-0 size-full appearance-none outline-none enabled:cursor-pointer"
          />
          {option.icon && <option.icon className="size-3.5" />}
          <span className={clsx(option.icon && "sr-only")}>{option.label}</span>
        </label>
      ))}
    </div>
  );
}
