import { MAX_LOGO_BYTES } from "@/lib/core/branding/branding";

const MAX_FILE_BYTES = 10 * 2 ** 20;

/** Enough for the largest place that shows the logo, on a screen with three times the pixels. */
const BOX = { width: 672, height: 192 };

/** An SVG is known by its text, in whichever encoding; a browser recognises the other formats by itself. */
function asSvg(bytes: Uint8Array): Blob | undefined {
  const mark = `${bytes[0]},${bytes[1]}`;
  const encoding = { "255,254": "utf-16le", "254,255": "utf-16be" }[mark] ?? "utf-8";
  let text = new TextDecoder(encoding).decode(bytes);
  if (text.includes("\ufffd")) text = new TextDecoder("windows-1252").decode(bytes);
  if (!/^\s*</.test(text)) return undefined;
  const source = text.trim().replace(/^<\?xml[^>]*>/, "");
  // A drawing that was copied out of a page has no namespace, and would not show as a file.
  const named = /\sxmlns\s*=/.test(source)
    ? source
    : source.replace("<svg", '<svg xmlns="http://www.w3.org/2000/svg"');
  return new Blob([named], { type: "image/svg+xml" });
}

function toDataUrl(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob);
  });
}

function toPng(image: HTMLImageElement, scale: number): string {
  const canvas = document.createElement("canvas");
  canvas.width = Math.max(1, Math.round(image.naturalWidth * scale));
  canvas.height = Math.max(1, Math.round(image.naturalHeight * scale));
  const context = canvas.getContext("2d");
  if (context) context.imageSmoothingQuality = "high";
  context?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL("image/png");
}

/**
 * Turns any picture that the browser can show into a small PNG, as a `data:` address. It goes through an `<img>`,
 * which runs no script and loads nothing, so nothing of an SVG but its pixels reaches the server.
 */
export async function drawLogo(file: File): Promise<string> {
  if (file.size > MAX_FILE_BYTES)
    throw new Error(`${file.name} is larger than ${MAX_FILE_BYTES / 2 ** 20} MiB.`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const svg = asSvg(bytes);
  const image = new Image();
  image.src = await toDataUrl(svg ?? new Blob([bytes], { type: "image/png" }));
  await image.decode().catch(() => {});
  if (!image.naturalWidth || !image.naturalHeight)
    throw new Error(`${file.name} is not a picture that this browser can show. Use SVG, PNG or JPEG.`);

  const fit = Math.min(BOX.width / image.naturalWidth, BOX.height / image.naturalHeight);
  for (let scale = svg ? fit : Math.min(1, fit); ; scale *= 0.8) {
    const png = toPng(image, scale);
    if (png.length * 0.75 <= MAX_LOGO_BYTES) return png;
  }
}
