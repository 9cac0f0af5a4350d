import type { NextConfig } from "next";

const config: NextConfig = {
  agentRules: false,
  devIndicators: false,
  poweredByHeader: false,
  images: { unoptimized: true },
  // `npm run types` checks the whole project once.
  typescript: { ignoreBuildErrors: true },
  turbopack: { root: import.meta.dirname },
  // The SBOM is made from the source maps.
  productionBrowserSourceMaps: true,
  experimental: {
    optimizePackageImports: ["radix-ui"],
    // A page's code is loaded when it is first asked for.
    preloadEntriesOnStart: false,
    // The maps then name a package's own files, and not those that it was built from.
    turbopackInputSourceMaps: false,
  },
};

export default config;
