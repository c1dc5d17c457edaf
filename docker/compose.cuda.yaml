# Over compose.yaml: one worker with the machine's GPUs.
services:
  worker:
    image: taxabatch:cuda
    build: {context: .., dockerfile: docker/cuda.Dockerfile}
    pull_policy: build
    command: [worker, "model=${MODEL:?name a model that was exported for CUDA}", device=cuda]
    deploy:
      replicas: 1
      resources:
        reservations:
          devices: [{driver: nvidia, count: all, capabilities: [gpu]}]
