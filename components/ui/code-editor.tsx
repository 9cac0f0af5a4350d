"use client";

import type { ReactNode } from "react";
import { Skeleton } from "./loaded";
import { onDemand } from "./on-demand";

export type { CodeEditorHandle } from "./code-mirror";

function Placeholder(): ReactNode {
  return (
    <div className="h-(--editor-height,32rem) overflow-hidden rounded-lg border">
      <Skeleton />
    </div>
  );
}

/** CodeMirror is larger than the rest of a page, so it loads when an editor first shows. `--editor-height` sets its height. */
export const CodeEditor = onDemand(() => import("./code-mirror"), "CodeMirror", Placeholder);
