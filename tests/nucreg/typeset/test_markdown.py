"""Users' text as a notebook gets it."""

import html
import re

from markdown_it import MarkdownIt

from nucreg.typeset.markdown import escaped


def test_users_text_is_neither_markdown_nor_html_nor_mathematics():
    text = r"# 1. <script>x</script> *a* _b_ `c` [d](e) ![f](g) $h$ \(i\) &amp; | ~~j~~"
    page = MarkdownIt().enable("strikethrough").render(escaped(text))
    assert set(re.findall(r"</?(\w+)", page)) == {"p", "span"}
    assert html.unescape(re.sub("<[^>]*>", "", page)).strip() == text
    # MathJax pairs no signs across elements.
    assert not set("$\\") & set(html.unescape(re.sub("<span>.</span>", "", page)))
