# Over compose.yaml: one worker with the machine's GPUs.
services:
  worker:
    image: taxabatch:cuda
    build: {context: .., dockerfile: docker/cuda.Dockerfile}
    pull_policy: build
    command: [worker, "model=${MODEL:-}", device=cuda]
    deploy:
      replicas: 1
      resources:
        reservations:
          devices: [{driver: nvidia, count: all, capabilities: [gpu]}]
