// For Ink's sanitize-ansi.js, which tokenizes each text twice a frame. `plainText` has made it safe already.

export default function sanitizeAnsi(text) {
  return text;
}
