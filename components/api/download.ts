import { send } from "./send";

function fileNameOf(response: Response): string | undefined {
  const header = response.headers.get("content-disposition") ?? "";
  const encoded = /filename\*=UTF-8''([^;]+)/i.exec(header)?.[1];
  return encoded ? decodeURIComponent(encoded) : /filename="([^"]+)"/i.exec(header)?.[1];
}

export function saveFile(content: Blob, name: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Saves an answer of the API. Unlike a plain link, it shows a refusal and can ask for a fresh sign-in. */
export async function download(path: string, init?: RequestInit): Promise<void> {
  const response = await send(`/api/v1${path}`, init);
  saveFile(await response.blob(), fileNameOf(response) ?? "download");
}

export function downloadPosted(path: string, body: object): Promise<void> {
  return download(path, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(body),
  });
}
