import type { NextRequest } from "next/server";
import NextAuth from "next-auth";
import { runningServer } from "@/lib/server/running-server";

function handle(
  request: NextRequest,
  context: { params: Promise<{ nextauth: string[] }> },
): Promise<Response> {
  return NextAuth(request, context, runningServer().authOptions);
}

export { handle as GET, handle as POST };
