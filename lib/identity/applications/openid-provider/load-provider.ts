type CreateProvider = typeof import("./create-provider").createProvider;

/** oidc-provider is large, and a portal without applications never needs it. */
export async function loadProvider(
  ...args: Parameters<CreateProvider>
): Promise<Awaited<ReturnType<CreateProvider>>> {
  return (await import("./create-provider")).createProvider(...args);
}
