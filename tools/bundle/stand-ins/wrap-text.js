// For Ink's wrap-text.js, whose libraries are slow to load. Every line is cut to fit before Ink gets it.

export default function wrapText(text) {
  return text;
}
