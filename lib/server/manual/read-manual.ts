import { readFile } from "node:fs/promises";
import path from "node:path";
import { packageRoot } from "@/lib/core/package-root";
import { type RenderedPage, renderManualPage } from "./render-manual-page";

export interface ManualPage extends Pick<RenderedPage, "title" | "html"> {
  contents: RenderedPage["links"];
}

const CONTENTS = "README";

function readIfThere(file: string): Promise<Buffer | undefined> {
  return readFile(path.join(packageRoot(), "docs", file)).catch((error) => {
    if (error.code !== "ENOENT") throw error;
    return undefined;
  });
}

const rendered = new Map<string, RenderedPage>();

async function render(name: string): Promise<RenderedPage | undefined> {
  const source = rendered.has(name) ? undefined : await readIfThere(`${name}.md`);
  if (source) rendered.set(name, renderManualPage(source.toString()));
  return rendered.get(name);
}

/** A file of `docs`, by its name without `.md`; or for the empty name, the table of contents. */
export async function readManualPage(name: string): Promise<ManualPage | undefined> {
  const page = /^[a-z-]{0,60}$/.test(name) ? await render(name || CONTENTS) : undefined;
  return page && { title: page.title, html: page.html, contents: (await render(CONTENTS))?.links ?? [] };
}

export async function readManualPicture(address: string): Promise<Buffer | undefined> {
  const file = /^\/manual\/(pictures\/[a-z-]{1,60}\.png)$/.exec(address)?.[1];
  return file === undefined ? undefined : readIfThere(file);
}
