"""Read what Alma answers. XML is asked for, but its gateway may answer in JSON, which is read into the same shape."""

import json
from typing import NamedTuple
from xml.etree import ElementTree
from xml.etree.ElementTree import Element


class Complaint(NamedTuple):
    """One of Alma's errors."""

    code: str
    message: str
    tracking_id: str


def parsed(body: bytes) -> Element | None:
    """An answer without its namespaces, or None if it is a web page or anything else that Alma would not say."""
    try:
        text = body.decode("utf-8-sig").strip()
        if text.startswith("{"):
            return _element("json", json.loads(text))
        if "<!doctype" in text.lower():  # Alma declares no entities, so none is ever expanded
            return None
        root = ElementTree.fromstring(text)
    except (ValueError, ElementTree.ParseError, RecursionError):
        return None
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    return None if root.tag.lower() == "html" else root


def value(element: Element, path: str) -> str:
    """The text of a descendant or, as JSON does not tell them apart, of an attribute."""
    return (element.findtext(path) or element.get(path) or "").strip()


def complaint_in(root: Element | None) -> Complaint | None:
    error = None if root is None else root.find(".//errorList/error")
    if error is None:
        return None
    return Complaint(value(error, "errorCode"), value(error, "errorMessage"), value(error, "trackingId"))


def _element(name: str, content: object) -> Element:
    element = Element(name)
    if isinstance(content, dict):
        element.text = str(content.get("value") or "")
        for key, children in content.items():
            element.extend([_element(key, child) for child in (children if isinstance(children, list) else [children])])
    elif content is not None:
        element.text = str(content)
    return element
