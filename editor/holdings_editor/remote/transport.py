"""Calls to one host with one key, which can be cancelled. It is the only module that opens a connection."""

import ssl
import threading
from collections.abc import Callable, Mapping
from concurrent.futures import Future, wait

import httpx
import truststore

from holdings_editor.marc.errors import Cancelled, EditorError
from holdings_editor.remote import pace
from holdings_editor.remote.catalog import Abandoned, NoAnswer, Stopped
from holdings_editor.remote.connections import checked_url

ANSWER_SECONDS = 60.0
_CONNECT_SECONDS = 15.0
_GRACE_SECONDS = 2.0
"""After Cancel, a call that changes something has so long to be answered."""
_POLL_SECONDS = 0.05
_MOST_REDIRECTS = 5


class Transport:
    """Uses the system's certificates and proxy. Plain http, which is only for loopback, never goes to a proxy."""

    def __init__(self, url: str, headers: Mapping[str, str], watch: Callable[[], None]) -> None:
        self.url = checked_url(url)
        self._watch = watch
        self._is_cancelled = False
        """Set where Cancel was held back for the sake of an answer, and is due at the next call."""
        try:
            self._home = httpx.URL(self.url)
            self._client = httpx.Client(
                headers={"User-Agent": "holdings-editor", **headers},
                verify=truststore.SSLContext(ssl.PROTOCOL_TLS_CLIENT),
                trust_env=self._home.scheme == "https",
                timeout=httpx.Timeout(ANSWER_SECONDS, connect=_CONNECT_SECONDS),
                follow_redirects=False,
            )
        except (ImportError, ValueError, httpx.InvalidURL):
            raise Stopped("The address or the system's proxy cannot be used. A proxy must be an HTTP proxy.") from None

    def close(self) -> None:
        self._client.close()

    def call(self, method: str, path: str, query: Mapping[str, str], body: bytes | None = None) -> httpx.Response:
        """Make a call once. Only a GET follows redirects, and only on the same host.

        Raises Stopped if the call cannot have arrived, and NoAnswer if it may have.
        """
        headers = {} if body is None else {"Content-Type": "application/xml; charset=UTF-8"}
        request = self._client.build_request(method, self.url + path, params=query, content=body, headers=headers)
        for _ in range(_MOST_REDIRECTS):
            response = self._exchange(request)
            if not response.has_redirect_location:
                return response
            if method != "GET":
                raise NoAnswer(f"{self._home.host} answered with another address, which was not followed.")
            target = request.url.join(response.headers["Location"])
            if (target.scheme, target.netloc, target.userinfo) != (self._home.scheme, self._home.netloc, b""):
                raise Stopped(
                    f"{self._home.host} points to another host or port, where the key is not sent. Check the "
                    "connection's region, and whether this network wants you to sign in with a browser first."
                )
            request = self._client.build_request("GET", target.copy_remove_param("apikey"))
        raise EditorError(f"{self._home.host} keeps pointing to other addresses. Try again later.")

    def _exchange(self, request: httpx.Request) -> httpx.Response:
        if self._is_cancelled:
            raise Cancelled("Cancelled.")
        answer: Future[httpx.Response] = Future()

        def work() -> None:
            try:
                answer.set_result(self._client.send(request))
            except Exception as error:
                answer.set_exception(error)

        with pace.SHARED.turn(self._watch):
            threading.Thread(target=work, name="call", daemon=True).start()
            try:
                while not wait([answer], _POLL_SECONDS).done:
                    self._watch()
            except (Cancelled, KeyboardInterrupt):
                if request.method != "PUT":
                    raise
                if not wait([answer], _GRACE_SECONDS).done:
                    raise Abandoned("Cancelled.") from None
                self._is_cancelled = True
        try:
            return answer.result()
        except (httpx.HTTPError, httpx.InvalidURL, OSError, UnicodeError) as error:
            raise self._explained(error) from None  # the library's words may quote a header

    def _explained(self, error: BaseException) -> EditorError:
        host = self._home.host
        if isinstance(error, httpx.ProxyError):
            return Stopped(f"The proxy did not let the call through to {host}. Ask your IT staff to allow that host.")
        if not isinstance(error, httpx.ConnectError | httpx.ConnectTimeout):
            return NoAnswer(f"No answer came from {host}.")
        cause: BaseException | None = error
        while cause and not isinstance(cause, ssl.SSLError):
            cause = cause.__cause__ or cause.__context__
        if cause:
            return Stopped(
                f"No trusted connection to {host} could be made, so the key was not sent. If your network inspects "
                "traffic, ask your IT staff to add its certificate to this system."
            )
        return Stopped(f"{host} cannot be reached. Check the network, the proxy and the connection's region.")
