import { CookieJar } from "@/lib/api/cookie-jar";
import { problemResponse } from "@/lib/api/serve-route";
import type { Context } from "@/lib/core/context";
import { createAuthOptions } from "./auth-options";
import type { RunNextAuth } from "./running-server";

/** Runs next-auth for one request, and corrects its answer where that would be wrong for our sessions. */
export async function serveAuth(
  anonymous: Context,
  request: Request,
  runNextAuth: RunNextAuth,
): Promise<Response> {
  const cookies = new CookieJar(anonymous.config, { headers: Object.fromEntries(request.headers) });
  const failures: unknown[] = [];
  const response = await runNextAuth(
    await createAuthOptions(anonymous, cookies, (error) => failures.push(error)),
  );
  // next-auth reports a sign-out as done, and drops the cookie, even if the session could not be ended.
  if (failures.length > 0) return problemResponse(anonymous, failures[0]);

  const action = new URL(request.url).pathname.split("/")[3];
  // next-auth sends back the token that it was asked about, which could overwrite that of a newer login.
  if (action === "session") response.headers.delete("set-cookie");
  if (action === "signout" && request.method === "POST") cookies.forgetProgress();
  for (const cookie of cookies.toSet) response.headers.append("set-cookie", cookie);
  return response;
}
