# Needs site/site.yaml, and the secrets/ that make-secrets.sh writes, beside this file. See docs/deploy.md.
name: airport-mlat

x-hardened: &hardened
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']
  logging: { driver: local }

services:
  broker:
    <<: *hardened
    image: eclipse-mosquitto:2.0
    user: '1883:1883'
    ports: ['8883:8883']
    volumes:
      - ./mosquitto/mosquitto.conf:/mosquitto/config/mosquitto.conf:ro
      - ./mosquitto/acl:/etc/mosquitto/mlat/acl:ro
    secrets:
      - { source: passwords, target: /etc/mosquitto/mlat/passwords }
      - { source: cert, target: /etc/mosquitto/mlat/cert.pem }
      - { source: key, target: /etc/mosquitto/mlat/key.pem }

  server:
    <<: *hardened
    build: { context: .., dockerfile: deploy/Dockerfile }
    image: airport-mlat
    depends_on: [broker]
    ports: ['8443:8443']
    command:
      - run
      - --site=/etc/mlat/site.yaml
      - --db=/var/lib/mlat/history.db
      - --record=/var/lib/mlat/recordings
      - --broker=mqtts://broker:8883
      - --broker-user=mlat-server
      - --broker-password-file=/run/secrets/broker-password
      - --broker-ca=/run/secrets/cert
      - --http-host=0.0.0.0
      - --http-port=8443
      - --http-token-file=/run/secrets/http-token
      - --http-cert=/run/secrets/cert
      - --http-key=/run/secrets/key
    volumes:
      - ./site:/etc/mlat:ro
      - data:/var/lib/mlat
      # For outputs.readsb.folder: /run/mlat. A tar1090 container can mount the same volume.
      - readsb:/run/mlat
    tmpfs: [/tmp]
    secrets: [broker-password, http-token, cert, key]
    mem_limit: 1g
    stop_grace_period: 30s
    healthcheck:
      test:
        - CMD
        - env
        - NODE_EXTRA_CA_CERTS=/run/secrets/cert
        - node
        - --eval
        - "fetch('https://127.0.0.1:8443/healthz').then(({ ok }) => process.exit(ok ? 0 : 1))"
      interval: 30s

volumes:
  data:
  readsb:
    driver_opts: { type: tmpfs, device: tmpfs, o: 'uid=1000,gid=1000,mode=0755,size=16m' }

secrets:
  passwords: { file: ./secrets/passwords }
  broker-password: { file: ./secrets/mlat-server.password }
  http-token: { file: ./secrets/http-token }
  cert: { file: ./secrets/cert.pem }
  key: { file: ./secrets/key.pem }
