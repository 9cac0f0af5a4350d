"use client";

import { Menu, Search } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { useBranding } from "@/components/ui/branding";
import { IconButton } from "@/components/ui/button";
import { ConfirmProvider } from "@/components/ui/confirm";
import { Wordmark } from "@/components/ui/logo";
import { onDemand } from "@/components/ui/on-demand";
import { type PortalPage, titleOf } from "./addresses";
import { AreaBar } from "./area-bar";
import { Sidebar } from "./sidebar";

const Drawer = onDemand(() => import("./drawer"), "Drawer");
const CommandPalette = onDemand(() => import("./palette/command-palette"), "CommandPalette");

/** The frame around every page behind the login. */
export function Shell({ page, children }: { page: PortalPage; children: ReactNode }): ReactNode {
  const [overlay, setOverlay] = useState<"palette" | "drawer">();
  const close = (): void => setOverlay(undefined);
  const search = (): void => setOverlay("palette");

  useEffect(() => {
    function onKeyDown(event: KeyboardEvent): void {
      if (event.key !== "k" || !(event.metaKey || event.ctrlKey)) return;
      event.preventDefault();
      setOverlay((open) => (open === "palette" ? undefined : "palette"));
    }
    window.addEventListener("keydown", onKeyDown);
    return () => window.removeEventListener("keydown", onKeyDown);
  }, []);

  const title = titleOf(page);
  const { name: organisation } = useBranding();
  useEffect(() => {
    document.title = `${title} · ${organisation}`;
  }, [title, organisation]);

  return (
    <ConfirmProvider>
      <a
        href="#content"
        className="fixed top-2 left-2 z-50 rounded-md bg-raised px-3 py-2 shadow-float not-focus:sr-only"
      >
        Skip to content
      </a>
      <header className="sticky top-0 z-20 flex h-12 items-center gap-2 border-b bg-canvas px-3 md:hidden">
        <IconButton label="Open the menu" icon={Menu} onClick={() => setOverlay("drawer")} />
        <Wordmark />
        <IconButton label="Search" icon={Search} onClick={search} className="ml-auto" />
      </header>
      <aside aria-label="Sidebar" className="fixed inset-y-0 w-60 max-md:hidden">
        <Sidebar current={page.area} onSearch={search} />
      </aside>
      <div className="flex min-h-[calc(100dvh-3rem)] md:min-h-dvh md:py-2 md:pr-2 md:pl-60">
        <div className="min-w-0 flex-1 bg-surface md:rounded-xl md:border md:shadow-control">
          <AreaBar page={page} />
          <main id="content">{children}</main>
        </div>
      </div>
      {overlay === "drawer" && <Drawer current={page.area} onSearch={search} onClose={close} />}
      {overlay === "palette" && <CommandPalette onClose={close} />}
    </ConfirmProvider>
  );
}
