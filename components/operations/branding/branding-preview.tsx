"use client";

import { Fingerprint, House } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { type Look, LookContext } from "@/components/ui/branding";
import { Masthead, Wordmark } from "@/components/ui/logo";
import { accentProperties } from "@/lib/core/branding/accent";

/** A sketch of the sidebar and the sign-in page. Nothing in it can be pressed. */
export function BrandingPreview({ look, accent }: { look: Look; accent: string }): ReactNode {
  return (
    <LookContext value={look}>
      <figure style={accentProperties(accent)} className="space-y-1.5">
        <figcaption className="font-medium">Preview</figcaption>
        <div className="select-none overflow-hidden rounded-xl border bg-canvas">
          <div className="flex h-12 items-center justify-between gap-4 border-b px-3">
            <div className="flex w-32">
              <Wordmark />
            </div>
            <Badge tone="accent" icon={House}>
              Home
            </Badge>
          </div>
          <div className="mx-auto max-w-80 px-4 py-8 text-center">
            <Masthead />
            <div className="space-y-4 rounded-2xl border bg-surface p-5 shadow-float">
              <p className="flex h-10 items-center justify-center gap-2 rounded-lg bg-accent font-medium text-on-accent">
                <Fingerprint />
                Sign in
              </p>
              <p className="link">Register</p>
            </div>
          </div>
        </div>
      </figure>
    </LookContext>
  );
}
