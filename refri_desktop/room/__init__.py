"""Answering from phones: the server, who may use it, and what each phone shows. Internal."""
