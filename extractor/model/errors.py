"""Errors that a user can act on: the file, the cause and the remedy, in both languages."""

from pathlib import Path

FOUND_ERROR, UNREADABLE = 1, 3  # exit codes

# code: (cause and remedy in Chinese, the same in English). After a dot comes a case that has its own remedy.
_MESSAGES = {
    "missing": ("文件不存在。请检查路径。", "No such file. Check the path."),
    "folder": ("这是文件夹。请指定一份文件。", "This is a folder. Name one file."),
    "no_files": (
        "文件夹中没有协议。请放入 PDF、Word、文本或 JSON 文件。",
        "The folder holds no agreement. Put PDF, Word, text or JSON files in it.",
    ),
    "unreadable": (
        "无法读取（{detail}）。请检查权限，并关闭占用它的程序。",
        "Cannot be read ({detail}). Check its permissions and close programs that hold it.",
    ),
    "empty": ("文件没有文字内容。请重新下载或导出。", "The file holds no text. Download or export it again."),
    "broken": (
        "文件已损坏（{detail}）。请重新下载或导出。",
        "The file is damaged ({detail}). Download or export it again.",
    ),
    "format": (
        "不支持此格式（{detail}）。请另存为 PDF、.docx 或 UTF-8 文本。",
        "This format is not supported ({detail}). Save it as PDF, .docx or UTF-8 text.",
    ),
    "format.archive": (
        "这是 {detail} 压缩包。请先解压，再指定其中的协议或解压出的文件夹。",
        "This is a {detail} archive. Unpack it, then name the agreement in it or the unpacked folder.",
    ),
    "format.viewer": (
        "不支持 {detail} 文件。请用其阅读器导出或打印为 PDF。",
        "{detail} files are not supported. Export or print it to PDF from its viewer.",
    ),
    "format.picture": (
        "不支持 {detail} 图片。请另存为 PNG、JPEG 或 TIFF；多页请合并为一份 PDF。",
        "{detail} pictures are not supported. Save it as PNG, JPEG or TIFF, or put several pages into one PDF.",
    ),
    "format.pictures": (
        '文件只含未能读取的图片。请在项目目录运行 pip install ".[ocr]" 后重试，或改用文字版。',
        'The file holds only pictures, which were not read. Run pip install ".[ocr]" in the project folder,'
        " or use a copy with text.",
    ),
    "encoding": (
        "无法确定文字编码，或文件不是文本。请另存为 UTF-8。",
        "The encoding is unknown, or this is not text. Save it as UTF-8.",
    ),
    "password": (
        "PDF 需要密码，或密码不正确。请用 --password 提供。",
        "The PDF needs a password, or the password is wrong. Give it with --password.",
    ),
    "encrypted_word": (
        "Word 文件已加密。请在 Word 中去除密码后另存。",
        "The Word file is encrypted. Save a copy without the password.",
    ),
    "lock_file": (
        "这是 Word 的临时锁文件。请改用不以 ~$ 开头的同名文件。",
        "This is Word's lock file. Use the file whose name does not start with ~$.",
    ),
    "too_large": (
        "超出上限（{detail}）。请拆分文件，或只保留协议部分。",
        "Beyond a limit ({detail}). Split the file, or keep only the agreement.",
    ),
    "needs_libreoffice": (
        "旧版 .doc、.wps 或 .rtf 文件需要 LibreOffice。请安装它，或在 Word 中另存为 .docx。",
        "Old .doc, .wps and .rtf files need LibreOffice. Install it, or save the file as .docx in Word.",
    ),
    "needs_ocr": (
        '第 {detail} 页是扫描件或文字层为乱码。请在项目目录运行 pip install ".[ocr]" 后重试。',
        'Pages {detail} are scans or have a garbled text layer. Run pip install ".[ocr]" in the project folder.',
    ),
    "not_agreement": (
        "看起来是{detail}，不是基金托管协议。请提供托管协议、基金合同或招募说明书；tuoguan tree 可查看其结构。",
        "This appears to be {english}, not a custody agreement. Give an agreement, a fund contract or a prospectus;"
        " tuoguan tree shows the outline of any numbered document.",
    ),
    "not_agreement.supplement": (
        "这是补充协议，只含对原协议的修改。请提供原托管协议，或并入修改后的全文；tuoguan tree 可查看其结构。",
        "This is a supplementary agreement (补充协议), which holds only changes. Give the custody agreement itself,"
        " or its full text as amended; tuoguan tree shows the outline of this one.",
    ),
    "not_agreement.changes": (
        "这是修改对照表，新旧条文并列。请提供协议全文；要比较修改前后，请运行 tuoguan compare 旧版 新版。",
        "This is a table of changes (对照表), with old and new wording side by side. Give the full agreement;"
        " to see what changed, run tuoguan compare OLD NEW.",
    ),
    "stored_json": (
        "不是 tuoguan extract 生成的有效 JSON（{detail}）。请从原协议重新提取。",
        "Not valid JSON from tuoguan extract ({detail}). Extract the agreement again.",
    ),
    "newer_json": (
        "JSON 的格式版本为 {detail}，本版本无法读取。请升级 tuoguan。",
        "The JSON has format version {detail}, which this release cannot read. Upgrade tuoguan.",
    ),
    "rules": (
        "规则文件有误：{detail}。请按 docs/checks.md 的格式更正。",
        "Mistake in the rules file: {detail}. Correct it; docs/checks.md gives the format.",
    ),
    "unwritable": (
        "无法写入（{detail}）。若它已在 Excel 或 Word 中打开，请关闭后重试；或用 -o 另选位置。",
        "Cannot be written ({detail}). Close it if it is open in Excel or Word, or choose another place with -o.",
    ),
    "overwrite": (
        "输出会覆盖输入文件。请用 -o 另选位置。",
        "The output would replace an input. Choose another place with -o.",
    ),
    "needs_original": (
        "批注只能加在 {detail} 原件上。请给出该格式的原件，或把 -o 改为 .html。",
        "Marks can only be put on an original {detail} file. Give that file, or write .html with -o.",
    ),
    "no_peers": (
        "没有可比的同类协议 JSON。请先运行 tuoguan extract 文件夹 -o 此目录。",
        "No stored JSON of another fund is here. Run tuoguan extract FOLDER -o THIS_FOLDER first.",
    ),
    "timeout": (
        "处理超过 {detail} 秒，已中止。请单独运行此文件，或增大 --timeout。",
        "Stopped after {detail} seconds. Run this file alone, or raise --timeout.",
    ),
    "broken.slow": (
        "LibreOffice 在 {detail} 秒内未能转换此文件，已中止。请在 Word 中另存为 .docx。",
        "LibreOffice did not convert it in {detail} seconds and was stopped. Save it as .docx in Word.",
    ),
    "crashed": (
        "处理时意外中断（{detail}）。请重新导出此文件；若仍失败，请报告此问题。",
        "Processing stopped unexpectedly ({detail}). Export the file again; report it if it still fails.",
    ),
}


class TuoguanError(Exception):
    """An input that cannot be read, or an output that cannot be written. `code` is stable."""

    def __init__(self, code: str, path: str | Path, detail: str = "", english: str = "") -> None:
        super().__init__(code, str(path), detail, english)
        self.code = code.partition(".")[0]
        self._case = code
        self.path = str(path)
        self._words = {"detail": detail, "english": english}

    def __str__(self) -> str:
        return "\n".join(f"{self.path}: {text.format(**self._words)}" for text in _MESSAGES[self._case])
