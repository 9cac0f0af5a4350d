import { Agent, request } from "node:http";

/** A client with a cookie jar and one kept-alive connection. It costs a fraction of `fetch`, which matters on two cores. */
export function createClient(port, root) {
  const agent = new Agent({ keepAlive: true, maxSockets: 1 });
  const origin = `http://localhost:${port}`;
  const cookies = new Map();

  /** Resolves to the status, the headers and the text of any answer. */
  function send(method, path, body, more = {}) {
    const cookie = [...cookies].map((pair) => pair.join("=")).join("; ");
    const headers = { origin, cookie, ...more, ...(body && { "content-type": "application/json" }) };
    return new Promise((resolve, reject) => {
      const sent = request({ host: "127.0.0.1", port, path, method, headers, agent }, (response) => {
        let text = "";
        response.setEncoding("utf8").on("data", (chunk) => {
          text += chunk;
        });
        response.on("end", () => {
          for (const line of response.headers["set-cookie"] ?? [])
            cookies.set(.../^([^=]+)=([^;]*)/.exec(line).slice(1));
          resolve({ status: response.statusCode, headers: response.headers, text });
        });
      });
      sent.on("error", reject).end(body && JSON.stringify(body));
    });
  }

  async function call(method, path, body) {
    const { status, text } = await send(method, root + path, body);
    if (status >= 300) throw new Error(`${method} ${path} answered ${status}: ${text}`);
    return JSON.parse(text);
  }
  return { origin, cookies, send, call, close: () => agent.destroy() };
}

/** Runs each task in a loop, all at once, and returns how many ended per second. */
export async function perSecond(tasks, seconds) {
  const start = performance.now();
  let count = 0;
  await Promise.all(
    tasks.map(async (task) => {
      for (; performance.now() - start < seconds * 1000; count++) await task();
    }),
  );
  return (count * 1000) / (performance.now() - start);
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export async function timed(run) {
  const start = performance.now();
  await run();
  return performance.now() - start;
}
