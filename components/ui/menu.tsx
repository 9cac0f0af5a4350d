"use client";

import clsx from "clsx";
import { Ellipsis, type LucideIcon } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import { type ReactNode, useRef } from "react";
import { IconButton } from "./button";

export interface MenuItem {
  label: string;
  icon?: LucideIcon;
  hint?: string;
  danger?: boolean;
  onSelect: () => void;
}

interface MenuProps {
  /** `false` leaves an item out, so that a condition can stand in the list. */
  items: readonly (MenuItem | false)[];
  /** The button that opens it. */
  children: ReactNode;
  align?: "start" | "end";
}

export function Menu({ items, children, align = "end" }: MenuProps): ReactNode {
  const chosen = useRef<MenuItem>(undefined);
  const shown = items.filter((item) => item !== false);
  if (shown.length === 0) return null;

  // The item runs once the focus is back on the button, so a dialog that it opens can return there.
  function runChosen(): void {
    const item = chosen.current;
    chosen.current = undefined;
    if (item) queueMicrotask(item.onSelect);
  }

  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{children}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          align={align}
          sideOffset={4}
          collisionPadding={8}
          onCloseAutoFocus={runChosen}
          className="z-50 max-h-(--radix-popper-available-height) min-w-48 max-w-[min(24rem,92vw)] overflow-y-auto rounded-lg border border-line-strong bg-raised p-1 shadow-float outline-none motion-safe:animate-fade"
        >
          {shown.map((item) => (
            <DropdownMenu.Item
              key={item.label}
              onSelect={() => {
                chosen.current = item;
              }}
              className={clsx(
                "flex cursor-pointer select-none items-center gap-2 rounded-md px-2 py-1.5 outline-none",
                item.danger ? "text-danger data-highlighted:bg-danger-soft" : "data-highlighted:bg-hover",
              )}
            >
              {item.icon && <item.icon className={clsx(!item.danger && "text-muted")} />}
              <span className="wrap-anywhere">
                {item.label}
                {item.hint && <span className="block text-muted text-xs">{item.hint}</span>}
              </span>
            </DropdownMenu.Item>
          ))}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

/** The "…" menu of a row; `name` tells it from the other rows' menus. */
export function ActionsMenu({ name, items }: { name: string; items: MenuProps["items"] }): ReactNode {
  return (
    <Menu items={items}>
      <IconButton label={`Actions for ${name}`} icon={Ellipsis} />
    </Menu>
  );
}
