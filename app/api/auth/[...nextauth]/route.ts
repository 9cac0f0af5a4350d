import type { NextRequest } from "next/server";
import NextAuth from "next-auth";
import { runningServer } from "@/lib/server/running-server";

function handle(
  request: NextRequest,
  context: { params: Promise<{ nextauth: string[] }> },
): Promise<Response> {
  return runningServer().serveAuth(request, (options) => NextAuth(request, context, options));
}

export { handle as GET, handle as POST };
