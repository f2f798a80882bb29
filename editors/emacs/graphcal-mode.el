;;; graphcal-mode.el --- Major mode for Graphcal models -*- lexical-binding: t; -*-

;; Package-Requires: ((emacs "30.1"))
;; Keywords: languages
;; SPDX-License-Identifier: MIT

;;; Commentary:

;; Highlighting, comments and indentation for .gcl files.  With Eglot, the
;; language server `graphcal-ls' adds values, diagnostics and formatting:
;;
;;   (require 'graphcal-mode)
;;   (add-hook 'graphcal-mode-hook #'eglot-ensure)

;;; Code:

(require 'eglot)

(defgroup graphcal nil
  "Editing Graphcal models."
  :group 'languages)

(defcustom graphcal-server-program
  (let* ((here (file-name-directory (file-truename (or load-file-name default-directory))))
         (build (expand-file-name "../../build" here)))
    (or (locate-file "graphcal-ls" (list build) exec-suffixes #'file-executable-p)
        "graphcal-ls"))
  "The language server, as a path or as a name in the variable `exec-path'.
The default is the one built in the clone that holds this file, if there is one."
  :type 'string)

(defcustom graphcal-run-plugins nil
  "Whether the server may run the WebAssembly plugins of a model.
It takes effect when the server starts."
  :type 'boolean
  :risky t)

(defconst graphcal--indent 4
  "The columns of one level of indentation, as the formatter writes it.")

(defvar graphcal-mode-syntax-table
  (let ((table (make-syntax-table)))
    (dolist (character (string-to-list "+-*%^!&|=<>~@#\\'$"))
      (modify-syntax-entry character "." table))
    (modify-syntax-entry ?/ ". 12" table)
    (modify-syntax-entry ?\n ">" table)
    table))

(defconst graphcal--font-lock-keywords
  `(("@[[:alpha:]_][[:alnum:]_]*" . 'font-lock-variable-use-face)
    (,(regexp-opt '("as" "assert" "base" "bind" "const" "dag" "dim" "else" "encode" "figure" "fn" "for" "if"
                    "import" "include" "index" "layer" "mark" "match" "node" "param" "plot" "plots" "pub"
                    "table" "type" "unit")
                  'symbols)
     . 'font-lock-keyword-face)
    ("\\_<\\(?:param\\|node\\|assert\\|plot\\|dag\\)[ \t]+\\([[:alpha:]_][[:alnum:]_]*\\)"
     1 'font-lock-variable-name-face)
    ("\\_<\\(?:true\\|false\\)\\_>" . 'font-lock-constant-face)
    ("\\_<[0-9][0-9_]*\\(?:\\.[0-9][0-9_]*\\)?\\(?:[eE][-+]?[0-9_]+\\)?\\(?: +\\([[:alpha:]]+\\)\\)?"
     (0 'font-lock-number-face) (1 'font-lock-builtin-face t t))
    ("\\_<[[:upper:]][[:alnum:]_]*" . 'font-lock-type-face)))

(defun graphcal--indentation ()
  "Return the column at which the current line should start."
  (save-excursion
    (back-to-indentation)
    (let* ((opening (nth 1 (syntax-ppss)))
           (outer (and opening (save-excursion (goto-char opening) (current-indentation))))
           (column (if outer (+ outer graphcal--indent) 0)))
      (cond ((and outer (looking-at-p "[])}]")) outer)
            ;; A multi-declaration's `= table' hangs by half a level, or by the whole one that aligning gives it.
            ((looking-at-p "=")
             (if (= (current-column) (+ column graphcal--indent))
                 (current-column)
               (+ column (/ graphcal--indent 2))))
            ((or (looking-at-p "[-+*/] \\|&&\\|||\\|->")
                 (progn (forward-comment (- (point))) (eq (char-before) ?=)))
             (+ column graphcal--indent))
            (t column)))))

(defun graphcal-indent-line ()
  "Indent the current line by the brackets that are open."
  (let ((column (graphcal--indentation)))
    (if (<= (current-column) (current-indentation))
        (indent-line-to column)
      (save-excursion (indent-line-to column)))))

(defvar graphcal--hint-timer nil
  "The timer that renews the hints after an edit.")

(defun graphcal--renew-hints ()
  "Make Eglot ask again for the hints of every model.
By itself it renews only those from an edit onwards, but the edit may change
a value further up, or in a file that imports this one."
  (dolist (buffer (match-buffers '(derived-mode . graphcal-mode)))
    (with-current-buffer buffer
      (when eglot-inlay-hints-mode
        (jit-lock-refontify)
        ;; That covers what is out of sight.  Eglot has no public way to ask twice for the same region.
        (when (fboundp 'eglot--update-hints-1)
          (dolist (window (get-buffer-window-list buffer nil t))
            (eglot--update-hints-1 (window-start window) (window-end window t))))))))

(defun graphcal--after-change (&rest _)
  "Renew the hints once Eglot has sent the edit to the server."
  (when eglot-inlay-hints-mode
    (when graphcal--hint-timer
      (cancel-timer graphcal--hint-timer))
    (setq graphcal--hint-timer
          (run-with-idle-timer (+ eglot-send-changes-idle-time 0.1) nil #'graphcal--renew-hints))))

;;;###autoload
(define-derived-mode graphcal-mode prog-mode "Graphcal"
  "Major mode for Graphcal models."
  (setq-local comment-start "// "
              comment-start-skip "//+ *"
              font-lock-defaults '(graphcal--font-lock-keywords)
              indent-line-function #'graphcal-indent-line
              indent-tabs-mode nil
              electric-indent-chars (append "})" electric-indent-chars))
  (add-hook 'after-change-functions #'graphcal--after-change nil t))

;;;###autoload
(add-to-list 'auto-mode-alist '("\\.gcl\\'" . graphcal-mode))

(defclass graphcal-server (eglot-lsp-server) ()
  :documentation "Eglot's connection to graphcal-ls.")

(cl-defmethod eglot-initialization-options ((_server graphcal-server))
  "Tell the server whether it may run plugins."
  (list :workspaceTrusted (if graphcal-run-plugins t :json-false)))

(cl-defmethod eglot-client-capabilities ((_server graphcal-server))
  "Declare that Eglot can ask the user to choose, which seeking an input needs."
  (let ((capabilities (copy-tree (cl-call-next-method))))
    (setf (plist-get (plist-get capabilities :window) :showMessage)
          '(:messageActionItem (:additionalPropertiesSupport :json-false)))
    capabilities))

(cl-defmethod eglot-execute ((server graphcal-server) action)
  "Have SERVER run ACTION, without waiting if it seeks an input.
The end of the wait would close the prompt in which the user chooses."
  (if (equal (plist-get action :command) "graphcal.applySeek")
      (jsonrpc-async-request server :workspace/executeCommand
                             (list :command "graphcal.applySeek" :arguments (plist-get action :arguments))
                             :timeout nil
                             :error-fn (lambda (failure) (message "%s" (plist-get failure :message))))
    (cl-call-next-method)))

(defun graphcal--server-contact (&rest _)
  "Return what Eglot needs to start the server."
  (list 'graphcal-server graphcal-server-program "lsp"))

(add-to-list 'eglot-server-programs '(graphcal-mode . graphcal--server-contact))

(provide 'graphcal-mode)

;;; graphcal-mode.el ends here
