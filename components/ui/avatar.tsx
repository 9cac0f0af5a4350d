import clsx from "clsx";
import type { ReactNode } from "react";
import { tones } from "./badge";

const palette = [tones.accent, tones.info, tones.warning, tones.success, tones.danger];

/** A name's first letter, always in the same colour. */
export function Avatar({ name }: { name: string }): ReactNode {
  const letters = [...name];
  const sum = letters.reduce((total, letter) => total + (letter.codePointAt(0) ?? 0), 0);
  return (
    <span
      aria-hidden
      data-initial={letters[0]?.toUpperCase()}
      className={clsx(
        "grid size-6 shrink-0 place-items-center rounded-full font-semibold text-[0.6875rem] before:content-[attr(data-initial)]",
        palette[sum % palette.length],
      )}
    />
  );
}
