import clsx from "clsx";
import { Check, ChevronsUpDown, Minus } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";

/** Text is 16px on a phone, where anything smaller makes Safari zoom in. */
const box = clsx(
  "w-full rounded-md border border-line-strong bg-surface shadow-control placeholder:text-muted max-sm:text-base",
  "focus-visible:border-accent focus-visible:outline-accent/25 focus-visible:outline-offset-0",
  "disabled:bg-sunken disabled:text-muted aria-invalid:border-danger aria-invalid:outline-danger/25",
);

export function Input({ className, ...rest }: ComponentProps<"input">): ReactNode {
  return <input autoComplete="off" {...rest} className={clsx(box, "h-8 px-2.5", className)} />;
}

export function Textarea({ className, ...rest }: ComponentProps<"textarea">): ReactNode {
  return <textarea rows={3} {...rest} className={clsx(box, "block px-2.5 py-1.5", className)} />;
}

export interface Option<Value extends string = string> {
  value: Value;
  label: string;
  hint?: ReactNode;
  disabled?: boolean;
}

type SelectProps = ComponentProps<"select"> & { options: readonly Option[] };

export function Select({ options, className, ...rest }: SelectProps): ReactNode {
  return (
    <span className={clsx("relative block", className)}>
      <select {...rest} className={clsx(box, "h-8 appearance-none truncate pr-8 pl-2.5")}>
        {options.map(({ value, label, disabled }) => (
          <option key={value} value={value} disabled={disabled}>
            {label}
          </option>
        ))}
      </select>
      <ChevronsUpDown className="pointer-events-none absolute top-2.25 right-2.5 size-3.5 text-muted" />
    </span>
  );
}

export function Checkbox({
  mixed = false,
  ...rest
}: ComponentProps<"input"> & { mixed?: boolean }): ReactNode {
  const Mark = mixed ? Minus : Check;
  return (
    <span className="relative inline-flex size-4 shrink-0 align-middle has-disabled:opacity-50">
      <input
        {...rest}
        type="checkbox"
        ref={(input) => {
          if (input) input.indeterminate = mixed;
        }}
        className={clsx(
          "peer size-4 appearance-none rounded-sm border border-control bg-surface enabled:cursor-pointer",
          "checked:border-accent checked:bg-accent indeterminate:border-accent indeterminate:bg-accent",
        )}
      />
      <Mark className="pointer-events-none invisible absolute inset-0.5 size-3 stroke-3 text-on-accent peer-checked:visible peer-indeterminate:visible" />
    </span>
  );
}

export function Radio(props: ComponentProps<"input">): ReactNode {
  return (
    <input
      {...props}
      type="radio"
      className="size-4 shrink-0 appearance-none rounded-full border border-control bg-surface checked:border-5 checked:border-accent disabled:opacity-50"
    />
  );
}

export function Switch(props: ComponentProps<"input"> & { checked: boolean }): ReactNode {
  return (
    <span className="relative inline-flex shrink-0 has-disabled:opacity-50">
      <input
        {...props}
        type="checkbox"
        role="switch"
        aria-checked={props.checked}
        className="peer h-5 w-8.5 appearance-none rounded-full bg-control transition-colors checked:bg-accent enabled:cursor-pointer"
      />
      <span className="pointer-events-none absolute top-0.5 left-0.5 size-4 rounded-full bg-surface shadow-control transition-transform peer-checked:translate-x-3.5" />
    </span>
  );
}
