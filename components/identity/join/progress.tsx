import clsx from "clsx";
import { Check } from "lucide-react";
import type { ReactNode } from "react";

export interface Step {
  label: string;
  /** Shown while this is the current step. */
  detail?: ReactNode;
}

/** The way from a new credential to a sign-in. The steps before `current` are done. */
export function Progress({ steps, current }: { steps: Step[]; current: number }): ReactNode {
  return (
    <ol>
      {steps.map(({ label, detail }, index) => (
        <li
          key={index}
          aria-current={index === current ? "step" : undefined}
          className="relative flex gap-3 not-last:pb-5 before:absolute before:top-6 before:bottom-1 before:left-[9.5px] before:border-line-strong before:border-l last:before:hidden"
        >
          <span
            className={clsx(
              "grid size-5 shrink-0 place-items-center rounded-full",
              index < current && "bg-accent text-on-accent",
              index === current && "border-5 border-accent",
              index > current && "border border-control",
            )}
          >
            {index < current && <Check role="img" aria-label="Done" className="size-3 stroke-3" />}
          </span>
          <div className="wrap-anywhere">
            <p className={index > current ? "text-muted" : "font-medium"}>{label}</p>
            {index === current && detail && <p className="mt-0.5 text-muted">{detail}</p>}
          </div>
        </li>
      ))}
    </ol>
  );
}

export const createdStep: Step = { label: "Passkey or security key added" };
export const approvalStep: Step = {
  label: "An administrator approves",
  detail: "You cannot sign in until then. You can close this page.",
};
export const signInStep: Step = { label: "Sign in with it" };
