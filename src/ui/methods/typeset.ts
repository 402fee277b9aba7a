import "katex/dist/katex.min.css";
import katex from "katex";
import { Marked, type TokenizerAndRendererExtension } from "marked";

export interface Typeset {
  html: string;
  sections: { id: string; title: string }[];
}

function mathematics(level: "block" | "inline", pattern: RegExp): TokenizerAndRendererExtension {
  const name = `${level}-mathematics`;
  return {
    name,
    level,
    start: level === "inline" ? (source) => source.indexOf("$") : undefined,
    tokenizer(source) {
      const match = pattern.exec(source);
      return match ? { type: name, raw: match[0], text: match[1] } : undefined;
    },
    renderer({ text }) {
      const html = katex.renderToString(text, { displayMode: level === "block" });
      return level === "block" ? `<div class="formula" tabindex="0">${html}</div>` : html;
    },
  };
}

/** For the project's own Markdown only: HTML in it passes through. Headings get the ids that GitHub gives them. */
export function typeset(markdown: string): Typeset {
  const sections: Typeset["sections"] = [];
  const marked = new Marked({
    extensions: [mathematics("block", /^\$\$\n(.*?)\n\$\$/s), mathematics("inline", /^\$([^$\n]+)\$/)],
    renderer: {
      heading({ text, tokens, depth }) {
        const id =
          /<a id="(.*?)">/.exec(text)?.[1] ??
          text
            .toLowerCase()
            .replace(/[^\w ]/g, "")
            .replaceAll(" ", "-");
        if (depth === 2) sections.push({ id, title: text });
        const content = this.parser.parseInline(tokens.filter(({ type }) => type !== "html"));
        return `<h${depth} id="${id}">${content}</h${depth}>`;
      },
    },
    walkTokens(token) {
      if (token.type === "link") token.href = token.href.replace(/^#/, "#/methods/");
    },
  });
  const html = marked
    .parse(markdown, { async: false })
    .replace(/<table>.*?<\/table>/gs, '<div class="scroller" tabindex="0">$&</div>');
  return { html, sections };
}
