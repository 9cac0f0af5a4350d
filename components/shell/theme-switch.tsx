"use client";

import { Monitor, Moon, Sun } from "lucide-react";
import { type ReactNode, useSyncExternalStore } from "react";
import { Segments } from "@/components/ui/segments";
import { applyTheme, currentTheme, type Theme } from "./theme";

export const themeOptions = [
  { value: "system", label: "System theme", icon: Monitor },
  { value: "light", label: "Light theme", icon: Sun },
  { value: "dark", label: "Dark theme", icon: Moon },
] as const;

function watchTheme(onChange: () => void): () => void {
  const observer = new MutationObserver(onChange);
  observer.observe(document.documentElement, { attributeFilter: ["data-theme"] });
  return () => observer.disconnect();
}

export function ThemeSwitch(): ReactNode {
  const theme = useSyncExternalStore<Theme>(watchTheme, currentTheme, () => "system");
  return <Segments label="Theme" options={themeOptions} value={theme} onChange={applyTheme} />;
}
