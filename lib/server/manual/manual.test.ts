import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { packageRoot } from "@/lib/core/package-root";
import { readManualPage, readManualPicture } from "./read-manual";
import { renderManualPage } from "./render-manual-page";

const docs = path.join(packageRoot(), "docs");
const pages = new Map(
  readdirSync(docs)
    .filter((file) => file.endsWith(".md"))
    .map((file) => [
      `/manual/${file.slice(0, -3)}`,
      renderManualPage(readFileSync(path.join(docs, file), "utf8")),
    ]),
);

async function exists(href) {
  const [page, anchor] = href.split("#");
  if (page.endsWith(".png")) return (await readManualPicture(page)) !== undefined;
  return pages.has(page) && (!anchor || pages.get(page).anchors.includes(anchor));
}

/** The links into the manual that the source holds: each page's own, and those in texts. */
function linksInSource() {
  return ["components", "lib"].flatMap((folder) =>
    readdirSync(path.join(packageRoot(), folder), { recursive: true, encoding: "utf8" })
      .filter((file) => /(?<!\.test)\.tsx?$/.test(file) && !file.includes("generated"))
      .flatMap((file) => [
        ...readFileSync(path.join(packageRoot(), folder, file), "utf8").matchAll(
          /(?:manual: "|manual="|"\/manual\/)([\w#-]+)"/g,
        ),
      ])
      .map(([, link]) => `/manual/${link}`),
  );
}

test("every link in the manual, and into it, leads to a page and a heading that exist", async () => {
  const inside = [...pages].flatMap(([own, { links }]) =>
    links.map(({ href }) => (href.startsWith("#") ? own + href : href)),
  );
  const outside = linksInSource();
  expect(outside.length).toBeGreaterThan(25);
  const dead = [];
  for (const href of [...inside, ...outside]) if (!(await exists(href))) dead.push(href);
  expect(dead).toEqual([]);
});

test("the table of contents lists every page", async () => {
  const listed = (await readManualPage("")).contents.map(({ href }) => href);
  expect(listed.sort()).toEqual([...pages.keys()].filter((href) => href !== "/manual/README").sort());
});

test("nothing outside the manual is served", async () => {
  for (const name of ["../README", "..%2FREADME", "nothing", "pictures/home"])
    expect(await readManualPage(name)).toBeUndefined();
  expect(await readManualPicture("/manual/pictures/../../public/icon.png")).toBeUndefined();
});

test("HTML stays text, and a link to a file outside the manual is no link", () => {
  expect(renderManualPage("<script>x</script> [a](../LICENSE) [b](mail.md#templates)").html).toBe(
    '<p>&lt;script&gt;x&lt;/script&gt; <a>a</a> <a href="/manual/mail#templates">b</a></p>\n',
  );
});
