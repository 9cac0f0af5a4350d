/** What a connection check asks each kind of server for. A GET of these changes nothing. */
export const checkPaths = { joc: "/joc/", controller: "/controller/api", agent: "/agent/api", server: "/" };
