"""Serving the app on the loopback address."""

import errno
import logging
import socket
from pathlib import Path

from waitress.server import create_server

from grader.errors import Fault, InputError
from grader.web.app import UPLOAD_BYTES, create_app
from grader.web.desk import Desk
from grader.web.exam import Exam
from grader.web.guard import HOSTS
from grader.web.inputs import Inputs
from grader.web.shelf import Shelf


class Server:
    """Listens from the moment it is made. Raises `InputError` if the port or the files cannot be used."""

    def __init__(self, inputs: Inputs | None, folder: Path, port: int = 0) -> None:
        exam = Exam(inputs) if inputs else None
        if exam and (faults := (*exam.faults, *exam.decision_faults)):
            raise InputError(*faults)
        try:
            self._socket = socket.create_server((HOSTS[0], port))
        except OSError as error:
            code = "web.fault.port_in_use" if error.errno == errno.EADDRINUSE else "web.fault.port"
            raise InputError(Fault(f"--port {port}", code, {"error": error.strerror})) from None
        self.desk = Desk(Shelf(folder), self._socket.getsockname()[1], exam)
        self.address = f"http://{HOSTS[0]}:{self.desk.port}/?token={self.desk.token}"

    def run(self) -> None:
        """Until Ctrl-C."""
        logging.getLogger("waitress").setLevel(logging.ERROR)
        # Past its own limit the app says why; far past it, the upload is not even taken in.
        create_server(create_app(self.desk), sockets=[self._socket], max_request_body_size=2 * UPLOAD_BYTES).run()
