# make run [PORT=8080] serves conf.example until Ctrl-C.

PORT ?= 8080

.PHONY: run

run:
	@mk/deps.sh nginx curl
	@$(MAKE) --no-print-directory module
	@mk/run.sh '$(MODULE)' '$(PORT)'
