"use client";

import dynamic from "next/dynamic";
import type { ExternalToast } from "sonner";

// No page needs a toast before someone acts, so the library loads just after the page's own script.

export const Toasts = dynamic(() => import("./toaster"), { ssr: false, loading: () => null });

function showing(kind: "success" | "warning" | "error"): (message: string, options?: ExternalToast) => void {
  return (message, options) => void import("sonner").then((sonner) => sonner.toast[kind](message, options));
}

export const toast = { success: showing("success"), warning: showing("warning"), error: showing("error") };
