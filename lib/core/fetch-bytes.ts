import { once } from "node:events";
import { request as httpRequest, type IncomingMessage } from "node:http";
import { request as httpsRequest, type RequestOptions } from "node:https";

export interface Fetching extends Pick<RequestOptions, "lookup" | "rejectUnauthorized"> {
  post?: { type: string; body: Buffer };
  maxBytes: number;
  /** In milliseconds, for all of it. */
  timeout: number;
  /** Without it, no redirect is followed. */
  mayFollow?(target: URL): boolean;
}

const MAX_REDIRECTS = 5;

async function send(
  url: URL,
  { post, lookup, rejectUnauthorized }: Fetching,
  signal: AbortSignal,
): Promise<IncomingMessage> {
  const headers = { "user-agent": "Keystead", ...(post && { "content-type": post.type }) };
  const options = {
    method: post ? "POST" : "GET",
    headers,
    agent: false,
    lookup,
    rejectUnauthorized,
    signal,
  };
  const request = (url.protocol === "https:" ? httpsRequest : httpRequest)(url, options);
  // A later error also ends the response, whose reader reports it.
  request.on("error", () => {}).end(post?.body);
  return (await once(request, "response"))[0];
}

async function readAll(response: IncomingMessage, maxBytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response) {
    size += chunk.length;
    if (size > maxBytes) throw new Error(`the answer is larger than ${maxBytes} bytes`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** The body of a 200 from a server that is not ours, within limits. No error repeats what the server sent. */
export async function fetchBytes(address: string, options: Fetching): Promise<Buffer> {
  const signal = AbortSignal.timeout(options.timeout);
  try {
    for (let url = new URL(address), redirects = 0; ; redirects++) {
      const response = await send(url, options, signal);
      const { statusCode = 0, headers } = response;
      if (statusCode === 200) return await readAll(response, options.maxBytes);
      response.destroy();
      const next = statusCode >= 300 && statusCode < 400 && URL.parse(headers.location ?? "", url.href);
      if (!next) throw new Error(`the answer has the status ${statusCode}`);
      if (redirects >= MAX_REDIRECTS || !/^https?:$/.test(next.protocol) || !options.mayFollow?.(next))
        throw new Error("it redirects to an address that is not followed");
      url = next;
    }
  } catch (cause) {
    throw signal.aborted ? new Error("there was no answer in time", { cause }) : cause;
  }
}
