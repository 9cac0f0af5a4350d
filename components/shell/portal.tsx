"use client";

import { usePathname } from "next/navigation";
import { type ReactNode, useEffect } from "react";
import { SignedIn } from "@/components/identity/session/signed-in";
import { drawPagesInPlace } from "@/components/ui/navigate";
import { pageAt } from "./addresses";
import { OpenPage } from "./open-page";
import { preloadPage } from "./page-scripts";
import { Shell } from "./shell";

function preloadLinkedPage({ target }: Event): void {
  const page = target instanceof Element && pageAt(target.closest("a")?.getAttribute("href") ?? "");
  if (page) preloadPage(page.pattern);
}

/** Everything behind the login. A page's script is fetched as soon as someone points at a link to it. */
export function Portal(): ReactNode {
  const path = usePathname();
  const page = pageAt(path);
  const pattern = page?.pattern;

  useEffect(() => drawPagesInPlace((to) => pageAt(to) !== undefined), []);
  // At the first load, this runs while the session is still being checked.
  useEffect(() => pattern && preloadPage(pattern), [pattern]);
  useEffect(() => {
    const listening = new AbortController();
    for (const type of ["pointerover", "focusin"])
      document.addEventListener(type, preloadLinkedPage, { signal: listening.signal });
    return () => listening.abort();
  }, []);

  return (
    page && (
      <SignedIn>
        <Shell page={page}>
          <OpenPage key={path} page={page} />
        </Shell>
      </SignedIn>
    )
  );
}
