"use client";

import dynamic from "next/dynamic";
import { Skeleton } from "./loaded";

export type { CodeEditorHandle, CodeEditorProps } from "./code-mirror";

/** CodeMirror is larger than the rest of a page, so it loads when an editor first shows. */
export const CodeEditor = dynamic(() => import("./code-mirror"), {
  ssr: false,
  loading: () => (
    <div className="h-128 rounded-lg border">
      <Skeleton />
    </div>
  ),
});
