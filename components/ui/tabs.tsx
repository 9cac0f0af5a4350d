"use client";

import { CircleAlert } from "lucide-react";
import { Tabs as Primitive } from "radix-ui";
import { type ReactNode, useId } from "react";
import { askBeforeLeaving, inScope } from "./unsaved/registry";
import { UnsavedScope, useHasUnsaved } from "./unsaved/use-unsaved";

interface Tab<Value extends string = string> {
  value: Value;
  label: string;
  count?: number;
  /** Marks a tab that hides a field with an error. */
  invalid?: boolean;
}

interface TabsProps<Value extends string> {
  label: string;
  tabs: readonly Tab<Value>[];
  value: Value;
  onChange: (value: Value) => void;
  /** The content of the current tab. */
  children: ReactNode;
}

/** Where the tabs do not all fit, the current one moves to the middle. */
function reveal(tab: HTMLElement | null): void {
  const list = tab?.parentElement;
  if (tab && list) list.scrollLeft = tab.offsetLeft - (list.clientWidth - tab.offsetWidth) / 2;
}

export function Tabs<Value extends string>({
  label,
  tabs,
  value,
  onChange,
  children,
}: TabsProps<Value>): ReactNode {
  const scope = useId();
  // The question gives the focus back to the tab, which must not ask again by that alone.
  const activationMode = useHasUnsaved(inScope(scope)) ? "manual" : "automatic";
  return (
    <Primitive.Root
      value={value}
      activationMode={activationMode}
      onValueChange={(next) => askBeforeLeaving(() => onChange(next as Value), inScope(scope))}
    >
      <div className="shadow-[inset_0_-1px_var(--color-line)]">
        <Primitive.List aria-label={label} className="-mx-2 relative flex gap-1 overflow-x-auto">
          {tabs.map((tab) => (
            <Primitive.Trigger
              key={tab.value}
              value={tab.value}
              ref={tab.value === value ? reveal : undefined}
              className="-outline-offset-2 relative flex h-9 shrink-0 items-center gap-1.5 rounded-md px-2 pb-0.5 font-medium text-muted after:absolute after:inset-x-2 after:bottom-0 after:h-0.5 hover:text-ink data-[state=active]:text-ink data-[state=active]:after:bg-accent"
            >
              {tab.label}
              {tab.count ? <span className="rounded-full bg-hover px-1.5 text-xs">{tab.count}</span> : null}
              {tab.invalid && (
                <CircleAlert role="img" aria-label="has errors" className="size-3.5 text-danger" />
              )}
            </Primitive.Trigger>
          ))}
        </Primitive.List>
      </div>
      <Primitive.Content key={value} value={value} tabIndex={-1} className="space-y-6 pt-5 outline-none">
        <UnsavedScope id={scope}>{children}</UnsavedScope>
      </Primitive.Content>
    </Primitive.Root>
  );
}
