// Runs in the page, and returns its faults of layout. See browser.py.
() => {
  const SMALLEST_TEXT = 9.5; // px, about 7 pt
  const LONGEST_WORD = 20; // a longer run of letters is no word, and may be broken
  const SLACK = 1.5; // px
  const faults = [];
  const short = (node) => JSON.stringify(node.textContent.trim().slice(0, 40));
  const width = document.documentElement.clientWidth;

  if (document.documentElement.scrollWidth > width) faults.push("overflow: the page scrolls sideways");
  for (const element of document.body.querySelectorAll(":not(svg, svg *)")) {
    if (element.clientWidth && element.scrollWidth > element.clientWidth + SLACK)
      faults.push(`overflow: ${element.localName} ${short(element)}`);
  }

  const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  const range = document.createRange();
  for (let node; (node = texts.nextNode()); ) {
    if (node.parentElement.closest("svg")) continue;
    for (const run of node.data.matchAll(/\S+/g)) {
      for (const word of run[0].matchAll(/[\p{Script=Latin}\d]{2,}/gu)) {
        if (word[0].length > LONGEST_WORD || run[0].length > 2 * LONGEST_WORD) continue;
        range.setStart(node, run.index + word.index);
        range.setEnd(node, run.index + word.index + word[0].length);
        const lines = new Set([...range.getClientRects()].map((box) => Math.round(box.top)));
        if (lines.size > 1) faults.push(`broken word: ${word[0]}`);
      }
    }
  }

  for (const chart of document.querySelectorAll("svg")) {
    const frame = chart.getBoundingClientRect();
    const labels = [...chart.querySelectorAll("text")].filter((text) => text.textContent.trim());
    const boxes = labels.map((text) => text.getBoundingClientRect());
    labels.forEach((text, index) => {
      const box = boxes[index];
      const { a, b } = text.getScreenCTM();
      const size = parseFloat(getComputedStyle(text).fontSize) * Math.hypot(a, b);
      if (size < SMALLEST_TEXT) faults.push(`unreadable chart: text of ${size.toFixed(1)} px`);
      const out = Math.max(
        frame.left - box.left, box.right - frame.right, frame.top - box.top, box.bottom - frame.bottom);
      if (out > SLACK) faults.push(`unreadable chart: ${short(text)} is cut off`);
      boxes.slice(0, index).forEach((other, before) => {
        const across = Math.min(box.right, other.right) - Math.max(box.left, other.left);
        const down = Math.min(box.bottom, other.bottom) - Math.max(box.top, other.top);
        // A text's box is a fifth higher than its letters.
        if (across > 0 && down > 0.25 * size)
          faults.push(`unreadable chart: ${short(text)} overprints ${short(labels[before])}`);
      });
    });
  }
  return faults;
}
