// Ink's libraries each make a segmenter as they load, and the first takes as long as Node does to start.

class LazySegmenter {
  constructor(...settings) {
    this.settings = settings;
  }

  segment(text) {
    this.segmenter ??= Reflect.construct(Reflect.get(Intl, 'Segmenter'), this.settings);
    return this.segmenter.segment(text);
  }
}

export { LazySegmenter as 'Intl.Segmenter' };
