# Copy this into .gitlab-ci.yml. Set the CI/CD variable GRAPHCAL_LS_URL to where graphcal-ls can be cloned
# from, and GRAPHCAL_LS_REF below to a release's tag or to a commit. If the release's files are not in a GitHub
# release of that repository, set GRAPHCAL_LS_RELEASE to the URL or folder that holds them.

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
        { command -v git && command -v curl; } >/dev/null ||
          { apt-get update && apt-get install -y git curl ca-certificates; }
        clone=$(mktemp -d)
        git clone --quiet "$GRAPHCAL_LS_URL" "$clone"
        git -C "$clone" checkout --quiet "$GRAPHCAL_LS_REF"
        status=0
        said=$("$clone/editors/ci/download" .graphcal-ls) || status=$?
        case $status in
          0) echo "$said" ;;
          3)
            echo "Compiling graphcal-ls, which takes several minutes, because $said."
            "$clone/scripts/build" -DGRAPHCAL_TESTS=OFF
            install -D --strip "$clone/build/graphcal-ls" .graphcal-ls/graphcal-ls
            ;;
          *) exit 1 ;;
        esac
      fi
  script:
    - .graphcal-ls/graphcal-ls format --check --diff .
    - .graphcal-ls/graphcal-ls check .
