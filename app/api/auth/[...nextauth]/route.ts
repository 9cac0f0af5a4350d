import type { NextRequest } from "next/server";
import NextAuth from "next-auth";
import { runningServer } from "@/lib/server/running-server";

async function handle(
  request: NextRequest,
  context: { params: Promise<{ nextauth: string[] }> },
): Promise<Response> {
  const { options, cookies } = await runningServer().authFor(request.headers);
  const response: Response = await NextAuth(request, context, options);
  // next-auth sends back the token that it was asked about, which could overwrite that of a newer login.
  if (request.nextUrl.pathname.endsWith("/session")) response.headers.delete("set-cookie");
  for (const cookie of cookies) response.headers.append("set-cookie", cookie);
  return response;
}

export { handle as GET, handle as POST };
