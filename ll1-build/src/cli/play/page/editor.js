// A text area that can mark one range of its text without taking the cursor.

export function element(tag, className, text) {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

export class Editor {
  constructor(area, onEdit) {
    this.area = area;
    this.copy = area.previousElementSibling;
    area.addEventListener("scroll", () => this.follow());
    area.addEventListener("input", () => {
      this.mark(null);
      onEdit(area.value);
    });
  }

  get text() {
    return this.area.value;
  }

  set text(text) {
    if (text === this.text) return;
    const { scrollTop, scrollLeft } = this.area;
    this.area.value = text;
    this.area.scrollTo(scrollLeft, scrollTop);
    this.mark(null);
  }

  follow() {
    this.copy.style.translate = `${-this.area.scrollLeft}px ${-this.area.scrollTop}px`;
  }

  mark(range, { isFault = false, reveals = false } = {}) {
    if (!range) return this.copy.replaceChildren();
    const mark = element("mark", isFault ? "fault" : "", this.text.slice(...range));
    this.copy.replaceChildren(this.text.slice(0, range[0]), mark);
    const { area } = this;
    if (reveals && (mark.offsetTop < area.scrollTop || mark.offsetTop + mark.offsetHeight > area.scrollTop + area.clientHeight)) {
      area.scrollTop = mark.offsetTop - Math.max(8, (area.clientHeight - mark.offsetHeight) / 2);
    }
    if (reveals && (mark.offsetLeft < area.scrollLeft || mark.offsetLeft > area.scrollLeft + area.clientWidth - 20)) {
      area.scrollLeft = mark.offsetLeft - area.clientWidth / 2;
    }
    this.follow();
  }
}
