export const entryTypes = {
  key: { label: "Key pair" },
  trusted: { label: "Trusted certificate" },
  secret: { label: "Secret key" },
};
