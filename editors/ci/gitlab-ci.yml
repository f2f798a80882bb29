# Copy this into .gitlab-ci.yml. Set the CI/CD variable GRAPHCAL_LS_URL to where graphcal-ls can be cloned
# from, and GRAPHCAL_LS_REF below to a commit of it.

graphcal:
  image: debian:12
  variables:
    GRAPHCAL_LS_REF: main
  cache:
    key: graphcal-ls-$GRAPHCAL_LS_REF
    paths: [.graphcal-ls/]
    when: always
  before_script:
    - |
      if [ ! -x .graphcal-ls/graphcal-ls ]; then
        command -v git >/dev/null || { apt-get update && apt-get install -y git ca-certificates; }
        clone=$(mktemp -d)
        git clone --quiet "$GRAPHCAL_LS_URL" "$clone"
        git -C "$clone" checkout --quiet "$GRAPHCAL_LS_REF"
        "$clone/scripts/build" -DGRAPHCAL_TESTS=OFF
        install -D --strip "$clone/build/graphcal-ls" .graphcal-ls/graphcal-ls
      fi
    # Models that name a time zone need its rules.
    - '[ -d /usr/share/zoneinfo ] || { apt-get update && apt-get install -y tzdata; }'
  script:
    - .graphcal-ls/graphcal-ls format --check --diff .
    - .graphcal-ls/graphcal-ls check .
