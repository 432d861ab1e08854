"""A stateful stand-in for Alma on loopback, with made-up records and the traps of the real one.

Not found is 400. A PUT resets what its envelope leaves out, stamps 005 and the leader, and takes XML only. A barcode
answers with a redirect. Lists come in pages of at most 100, and items in no stable order. Answers are JSON unless XML
is asked for, and the gateway's errors are JSON regardless.
"""

import json
import re
import threading
from dataclasses import dataclass, field
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import NamedTuple
from urllib.parse import parse_qsl, urlsplit
from xml.etree import ElementTree
from xml.sax.saxutils import escape

from holdings_editor.remote import pace
from tests.support import field as parsed_field

KEY, OTHER_KEY, SANDBOX_KEY = "madeUpKeyOfNorth0001", "madeUpKeyOfSouth0002", "madeUpKeyOfSandbox03"
READING_KEY, BIBS_KEY = "madeUpKeyThatReads04", "madeUpKeyForBibs0005"
OWLS, TIDES, BARE = "9910000000001234", "9920000000001234", "9930000000001234"
MAIN, ANNEX, NEW = "2210000000001234", "2220000000001234", "2230000000001234"
FIXED = "008 1011252p    8   4001aueng0000000"
PAGE = "<!DOCTYPE html><html><body><h1>Sign in to the campus network</h1></body></html>"


class Key(NamedTuple):
    institution: str = "01NORTH_INST"
    environment: str = "production"
    writes: bool = True
    reads_configuration: bool = True


class Reply(NamedTuple):
    status: int
    body: str
    headers: tuple = ()


class Call(NamedTuple):
    method: str
    path: str
    query: dict
    headers: dict
    body: str
    time: float


HANG_UP = Reply(0, "")


@dataclass
class Holding:
    mms: str
    lines: list
    leader: str = "00301cy  a22001213n 4500"
    suppressed: bool = False
    source: str = "OLD_ILS"
    items: list = field(default_factory=list)


def error(code, message, status=400):
    return Reply(
        status,
        '<web_service_result xmlns="http://com/exlibris/urm/general/xmlbeans"><errorsExist>true</errorsExist>'
        f"<errorList><error><errorCode>{code}</errorCode><errorMessage>{escape(message)}</errorMessage>"
        "<trackingId>E01-MADE-UP</trackingId></error></errorList></web_service_result>",
    )


def threshold(code):
    errors = {"error": [{"errorCode": code, "errorMessage": "Too many requests"}]}
    return Reply(429, json.dumps({"errorsExist": True, "errorList": errors, "result": None}))


def item(number, description, **more):
    return {"pid": f"23{number:010}1234", "barcode": f"3900{number:05}", "description": description, **more}


def _elements(values):
    return "".join(f"<{name}>{escape(value)}</{name}>" for name, value in values.items())


def _field_xml(line):
    one = parsed_field(line)
    if one.is_control:
        return f'<controlfield tag="{one.tag}">{escape(one.data)}</controlfield>'
    subfields = "".join(f'<subfield code="{code}">{escape(value)}</subfield>' for code, value in one.subfields)
    return f'<datafield ind1="{one.indicators[0]}" ind2="{one.indicators[1]}" tag="{one.tag}">{subfields}</datafield>'


def _line(element):
    if element.tag == "controlfield":
        return f"{element.get('tag')} {element.text or ''}"
    indicators = (element.get("ind1") + element.get("ind2")).replace(" ", "#")
    return f"{element.get('tag')} {indicators}" + "".join(f"${one.get('code')}{one.text or ''}" for one in element)


class StandIn:
    """`intercept(call, answer)` may stand between a call and `answer()`. `on_save` is a site's normalization rule."""

    def __init__(self):
        self.keys = {
            KEY: Key(),
            OTHER_KEY: Key("01SOUTH_INST"),
            SANDBOX_KEY: Key(environment="sandbox"),
            READING_KEY: Key(writes=False),
            BIBS_KEY: Key(reads_configuration=False),
        }
        self.titles = {OWLS: "Owls & <b>larks</b> /", TIDES: "Marées du Nord.", BARE: "Nothing held"}
        migrated = ["001 old-17", "004 old-bib-4", FIXED, "009 kept", "005 20190304101500.0"]
        patterns = ["853 20$av.$i(year)$81", "853 X#$a5$i1994$319940101$81"]
        volumes = ["863 41$a1$i1990$81.1", "863 41$a2$i1991$81.2", "863 41$a3$i1992$81.3"]
        self.holdings = {
            MAIN: Holding(OWLS, [*migrated, "852 0#$bMAIN$cstacks$hQL696", "866 41$av.1-10(1950-1959)"]),
            ANNEX: Holding(OWLS, ["001 old-18", "004 old-bib-4", FIXED, "852 0#$bANNEX", *patterns, *volumes]),
            NEW: Holding(TIDES, [FIXED, "852 8#$bMAIN$créserve", "866 41$80$av.1-4"], "     ny  a22     3n 4500"),
        }
        self.holdings[ANNEX].suppressed, self.holdings[ANNEX].leader = True, "00301cy  a22001214n 4500"
        self.holdings[MAIN].items = [item(1, "v.1(1950)"), item(2, "v.2(1951)")]
        self.sets = {}
        self.calls, self.saves, self.remaining = [], [], 50_000
        self.intercept = lambda call, answer: answer()
        self.on_save = lambda lines: lines
        self.released = threading.Event()
        self._server = _Server(("127.0.0.1", 0), _Handler)
        self._server.stand_in = self
        self.root = f"http://127.0.0.1:{self._server.server_port}"
        self.url = f"{self.root}/almaws/v1"
        threading.Thread(target=self._server.serve_forever, args=(0.01,), daemon=True).start()

    def close(self):
        self.released.set()
        self._server.shutdown()
        self._server.server_close()

    @property
    def puts(self):
        return [call for call in self.calls if call.method == "PUT"]

    def once(self, method, ending, intercept, after=0):
        """Intercept one call with this method and end of path, after letting so many pass."""
        earlier, left = self.intercept, [after]

        def chosen(call, answer):
            if call.method == method and call.path.endswith(ending):
                left[0] -= 1
                if left[0] == -1:
                    return intercept if isinstance(intercept, Reply) else intercept(call, answer)
            return earlier(call, answer)

        self.intercept = chosen

    def edit(self, holdings_id, old, new):
        """Change a record as a colleague would."""
        self._save(holdings_id, [line.replace(old, new) for line in self.holdings[holdings_id].lines])

    def text(self, holdings_id):
        """The fields of a record but for its 005."""
        return [line for line in self.holdings[holdings_id].lines if not line.startswith("005")]

    def answer(self, call):
        key = self.keys.get(call.headers.get("authorization", "").removeprefix("apikey "))
        is_configuration = call.path.startswith("/conf")
        if not key or (call.method != "GET" and not key.writes) or (is_configuration and not key.reads_configuration):
            return error("UNAUTHORIZED", "The key is unknown, or may not use this API.")
        if self.remaining <= 0:
            return threshold("DAILY_THRESHOLD")
        self.remaining -= 1
        if "xml" not in call.headers.get("accept", ""):
            return Reply(200, json.dumps({"anies": ['<?xml version="1.0" encoding="UTF-16"?><record/>']}))
        if call.path == "/bibs/test":
            return Reply(200, f"<test>{call.method} - OK - institutionCode: {key.institution}</test>")
        if call.path == "/conf/general":
            told = {"institution": key.institution, "environment_type": key.environment}
            return Reply(200, f"<general>{_elements(told)}</general>")
        routes = {
            r"GET /bibs": self._bibs,
            r"GET /items": self._barcode,
            r"GET /bibs/([^/]+)/holdings": self._listing,
            r"GET /bibs/(\w+)/holdings/(\w+)": self._read,
            r"PUT /bibs/(\w+)/holdings/(\w+)": self._replace,
            r"GET /bibs/(\w+)/holdings/(\w+)/items": self._items,
            r"GET /bibs/(\w+)/holdings/(\w+)/items/(\w+)": self._item,
            r"GET /conf/sets": self._sets,
            r"GET /conf/sets/(\w+)(/members)?": self._set,
        }
        for route, function in routes.items():
            if found := re.fullmatch(route, f"{call.method} {call.path}"):
                return function(call, *found.groups())
        return error("401652", "General Error")

    def _bib(self, mms):
        numbers = "".join(_elements({"network_number": one}) for one in ("(OCoLC)ocm00012345", "(OLD)4", "ocm12345"))
        more = f"<issn>0000-0019 (print)</issn><network_numbers>{numbers}</network_numbers>" if mms == OWLS else ""
        return _elements({"mms_id": mms, "title": self.titles[mms]}) + more

    def _bibs(self, call):
        holding = self.holdings.get(call.query["holdings_id"])
        bibs = f"<bib>{self._bib(holding.mms)}</bib>" if holding else ""
        return Reply(200, f'<bibs total_record_count="{int(bool(holding))}">{bibs}</bibs>')

    def _barcode(self, call):
        for name, holding in self.holdings.items():
            for one in holding.items:
                if one["barcode"] == call.query["item_barcode"]:
                    place = f"{self.url}/bibs/{holding.mms}/holdings/{name}/items/{one['pid']}"
                    return Reply(302, "", (("Location", place),))
        return error("401689", "No such barcode.")

    def _listing(self, call, mms):
        if mms not in self.titles:
            return error("402203", "The MMS id is not valid.")
        names = [name for name, holding in self.holdings.items() if holding.mms == mms]
        entries = "".join(f"<holding><holding_id>{name}</holding_id></holding>" for name in names)
        return Reply(200, f'<holdings total_record_count="1">{entries}<bib_data>{self._bib(mms)}</bib_data></holdings>')

    def _read(self, call, mms, name):
        holding = self.holdings.get(name)
        if not holding or holding.mms != mms:
            return error("402208", f"Nothing found for {name}.")
        envelope = {"holding_id": name, "created_by": "import", "originating_system": holding.source}
        envelope["suppress_from_publishing"] = str(holding.suppressed).lower()
        record = f"<record><leader>{holding.leader}</leader>{''.join(map(_field_xml, holding.lines))}</record>"
        declaration = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>'
        return Reply(200, f"{declaration}<holding>{_elements(envelope)}{record}</holding>")

    def _replace(self, call, mms, name):
        if (missing := self._read(call, mms, name)).status != 200:
            return missing
        if "xml" not in call.headers.get("content-type", "") or call.query:
            return error("60105", "Only XML is taken.")
        root = ElementTree.fromstring(call.body)
        if (record := root.find("record")) is None:
            return error("402211", "The XML is not a holding.")
        lines = [_line(one) for one in record if one.tag != "leader"]
        if any("$bNOWHERE" in line for line in lines):
            return error("401664", "The library is not known.")
        holding, leader = self.holdings[name], record.findtext("leader")
        holding.suppressed = root.findtext("suppress_from_publishing") == "true"
        holding.source = root.findtext("originating_system") or ""
        holding.leader = f"{len(call.body):05}{leader[5:12]}00133{leader[17:]}"
        self._save(name, self.on_save(lines))
        return self._read(call, mms, name)

    def _save(self, name, lines):
        self.saves.append(name)
        controls = [line for line in lines if line.startswith("00") and not line.startswith("005")]
        stamp = f"005 2026010112{len(self.saves) // 60 % 60:02}{len(self.saves) % 60:02}.0"
        self.holdings[name].lines = [*controls, stamp, *(line for line in lines if not line.startswith("00"))]

    def _item_xml(self, name, one):
        bib, holding = self._bib(self.holdings[name].mms), _elements({"holding_id": name})
        data = f"<item_data>{_elements(one)}</item_data>"
        return f"<item><bib_data>{bib}</bib_data><holding_data>{holding}</holding_data>{data}</item>"

    def _item(self, call, mms, name, pid):
        return Reply(200, next(self._item_xml(name, one) for one in self.holdings[name].items if one["pid"] == pid))

    def _items(self, call, mms, name):
        items = self.holdings[name].items
        items = items[::-1] if int(call.query.get("offset", 0)) else items  # so ties fall differently on later pages
        by = {"description": "description", "enum_a": "enumeration_a"}.get(call.query.get("order_by"), "")
        items = sorted(items, key=lambda one: one.get(by, ""), reverse=call.query.get("direction") != "asc")
        return _page(call, "items", [self._item_xml(name, one) for one in items])

    def _sets(self, call):
        entries = [f"<set>{_elements({'id': key, 'name': name})}</set>" for key, (name, _, _) in self.sets.items()]
        return _page(call, "sets", entries)

    def _set(self, call, key, wants_members):
        if key not in self.sets:
            return error("60107", "The set id is not valid.")
        _, content, members = self.sets[key]
        if not wants_members:
            return Reply(200, f'<set><id>{key}</id><content desc="Anything">{content}</content></set>')
        entries = [
            f'<member link="{link}">{_elements({"id": name, "description": description})}</member>'
            for name, description, link in members
        ]
        return _page(call, "members", entries)


def _page(call, name, entries):
    limit, offset = int(call.query.get("limit", 10)), int(call.query.get("offset", 0))
    if limit > 100 or (offset and offset >= len(entries)):
        return error("60217", "The offset or limit is too large.")
    return Reply(
        200, f'<{name} total_record_count="{len(entries)}">{"".join(entries[offset : offset + limit])}</{name}>'
    )


class _Server(ThreadingHTTPServer):
    def server_bind(self):
        """Bind without looking the host's name up."""
        self.socket.bind(self.server_address)
        self.server_port = self.socket.getsockname()[1]


class _Handler(BaseHTTPRequestHandler):
    def serve(self):
        alma, parts = self.server.stand_in, urlsplit(self.path)
        body = self.rfile.read(int(self.headers.get("Content-Length", 0))).decode()
        headers = {name.lower(): value for name, value in self.headers.items()}
        path, query = parts.path.removeprefix("/almaws/v1"), dict(parse_qsl(parts.query))
        alma.calls.append(call := Call(self.command, path, query, headers, body, pace.now()))
        reply = alma.intercept(call, lambda: alma.answer(call))
        if reply is HANG_UP:
            return
        data = reply.body.encode()
        self.send_response(reply.status)
        for name, value in (*reply.headers, ("X-Exl-Api-Remaining", alma.remaining), ("Content-Length", len(data))):
            self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(data)

    do_GET = do_PUT = do_POST = do_DELETE = do_CONNECT = serve

    def log_message(self, *arguments):
        pass
