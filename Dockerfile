# docs/cloud.md says how to build and run this.
FROM python:3.11-slim

RUN useradd --create-home --uid 1000 mislab
USER 1000
WORKDIR /home/mislab
ENV PATH=/home/mislab/venv/bin:$PATH MISLAB_CACHE_DIR=/home/mislab/cache

COPY --chown=1000 . source
RUN python -m venv venv && pip install --no-cache-dir ./source
# The machine code is for the processor that builds. On another kind, the server compiles again.
RUN python -m mislab.engine.compiler

EXPOSE 8501
ENTRYPOINT ["mislab", "--no-browser", "--host", "0.0.0.0", "--port", "8501"]
