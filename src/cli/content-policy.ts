/**
 * The app may load from and connect to its own origin alone. Plot and KaTeX write styles inline,
 * and a chart becomes a PNG by way of a blob.
 */
export const CONTENT_POLICY =
  "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' blob:; object-src 'none'; base-uri 'none'; form-action 'none'";
