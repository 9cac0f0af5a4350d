import "@fontsource-variable/inter";
import "@fontsource-variable/jetbrains-mono";
import "./globals.css";
import type { Metadata } from "next";
import { cookies } from "next/headers";
import { connection } from "next/server";
import { cache, type ReactNode } from "react";
import { Providers } from "@/components/shell/providers";
import { parseTheme, themeCookie } from "@/components/shell/theme";
import { BrandingProvider } from "@/components/ui/branding";
import { organisationOf } from "@/lib/core/branding/branding";
import { runningServer } from "@/lib/server/running-server";

const readBranding = cache(async () => {
  // There is no running server while the pages are built.
  await connection();
  return runningServer().branding();
});

export async function generateMetadata(): Promise<Metadata> {
  const name = organisationOf(await readBranding());
  return { title: { default: name, template: `%s · ${name}` }, robots: { index: false } };
}

/** Reading a cookie makes every page render on request, which the script nonce also needs. */
export default async function RootLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const theme = parseTheme((await cookies()).get(themeCookie)?.value);
  return (
    <html lang="en" data-theme={theme}>
      <body>
        <Providers>
          <BrandingProvider first={await readBranding()}>{children}</BrandingProvider>
        </Providers>
      </body>
    </html>
  );
}
