"use client";

import clsx from "clsx";
import { type ReactNode, useLayoutEffect, useRef } from "react";

interface CompletionListProps {
  id: string;
  choices: string[];
  active: number;
  /** The place in the text that it opens at. */
  anchor: () => DOMRect | undefined;
  onPick: (choice: string) => void;
}

/** The focus stays in the text, which moves `active` with the arrow keys. */
export function CompletionList({ id, choices, active, anchor, onPick }: CompletionListProps): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const [list, place] = [element.current, anchor()];
    if (!list || !place) return;
    const fitsBelow = place.bottom + list.offsetHeight < window.innerHeight;
    list.style.top = `${fitsBelow ? place.bottom + 2 : place.top - list.offsetHeight - 2}px`;
    list.style.left = `${Math.max(0, Math.min(place.left, window.innerWidth - list.offsetWidth))}px`;
    list.children[active]?.scrollIntoView({ block: "nearest" });
  });
  return (
    <div
      ref={element}
      id={id}
      role="listbox"
      aria-label="Variables"
      onMouseDown={(event) => event.preventDefault()}
      className="fixed z-50 flex max-h-52 flex-col overflow-y-auto rounded-lg border border-line-strong bg-raised p-1 font-mono text-xs shadow-float"
    >
      {choices.map((choice, index) => (
        <button
          key={choice}
          id={`${id}-${index}`}
          type="button"
          role="option"
          tabIndex={-1}
          aria-selected={index === active}
          onClick={() => onPick(choice)}
          className={clsx(
            "rounded-md px-2 py-1 text-left",
            index === active ? "bg-accent text-on-accent" : "hover:bg-hover",
          )}
        >
          {choice}
        </button>
      ))}
    </div>
  );
}
