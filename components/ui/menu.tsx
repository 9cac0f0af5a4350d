"use client";

import { Ellipsis } from "lucide-react";
import { Slot } from "radix-ui";
import { type ReactNode, useRef, useState } from "react";
import { IconButton } from "./button";
import type { MenuItem } from "./menu-popup";
import { onDemand } from "./on-demand";

const MenuPopup = onDemand(() => import("./menu-popup"), "MenuPopup");

interface MenuProps {
  /** `false` leaves an item out, so that a condition can stand in the list. */
  items: readonly (MenuItem | false)[];
  /** The button that opens it. */
  children: ReactNode;
  align?: "start" | "end";
}

/** Until it is opened, a menu is only its button, however many rows have one. */
export function Menu({ items, children, align = "end" }: MenuProps): ReactNode {
  const button = useRef<HTMLElement>(null);
  const [open, setOpen] = useState(false);
  const shown = items.filter((item) => item !== false);
  if (shown.length === 0) return null;
  return (
    <span className="relative inline-flex">
      <Slot.Root ref={button} aria-haspopup="menu" aria-expanded={open} onClick={() => setOpen(!open)}>
        {children}
      </Slot.Root>
      {open && (
        <MenuPopup items={shown} align={align} button={button.current} onClose={() => setOpen(false)} />
      )}
    </span>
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
